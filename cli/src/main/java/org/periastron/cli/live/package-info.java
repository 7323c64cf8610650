/**
 * The page of {@code watch --serve}. {@code LiveServer} reads the topics into a {@code
 * SearchStatus}, and answers with what {@code LivePage} makes of it.
 */
package org.periastron.cli.live;
