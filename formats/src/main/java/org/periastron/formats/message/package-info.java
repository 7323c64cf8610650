/** The Kafka messages. Each carries a schema version, and docs/formats.md describes them. */
package org.periastron.formats.message;
