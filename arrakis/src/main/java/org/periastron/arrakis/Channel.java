package org.periastron.arrakis;

import org.periastron.contract.Require;
import org.periastron.formats.lldd.ChannelSecond;

/**
 * A channel as its server describes it.
 *
 * @param partition names its Kafka topic; empty if it has none
 * @param index its id among the rows of that topic
 */
record Channel(String name, int rate, String partition, long index) {
  Channel {
    Require.between("the sample rate of " + name, rate, 1, ChannelSecond.MOST_SAMPLES);
  }
}
