package org.periastron.formats.strain;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.periastron.contract.Supported;
import org.periastron.formats.text.Words;

/**
 * Which channels of a file are the strain, and which of its samples are good.
 *
 * @param channels as DETECTOR:NAME; another detector must have one obvious strain channel
 * @param qualityFlags of a GWOSC mask, without which a second is bad
 * @param requiredBits by channel, those without which a sample is bad. An observatory's usual state
 *     vector counts too, unless it is named here.
 * @param vetoBits by channel, those of which any one makes a sample bad
 */
@Supported
public record StrainSelection(
    List<String> channels,
    List<String> qualityFlags,
    Map<String, Long> requiredBits,
    Map<String, Long> vetoBits)
    implements Serializable {
  public StrainSelection {
    channels = requireChannels(channels);
    qualityFlags = List.copyOf(qualityFlags);
    requiredBits = Map.copyOf(requiredBits);
    vetoBits = Map.copyOf(vetoBits);
  }

  /** Returns the names if each says its detector, and no two say the same. */
  public static List<String> requireChannels(List<String> channels) {
    Set<String> detectors = new HashSet<>();
    for (String channel : channels) {
      if (!detectors.add(detectorOf(channel))) {
        throw new IllegalArgumentException("two channels are named for " + detectorOf(channel));
      }
    }
    return List.copyOf(channels);
  }

  /** The part before the colon of a name that the user gave. */
  public static String detectorOf(String channel) {
    return ChannelChoice.detectorIn(channel)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the channel is "
                        + Words.quoted(channel)
                        + "; it must be DETECTOR:NAME, like H1:GDS-CALIB_STRAIN"));
  }

  Optional<String> channelOf(String detector) {
    return channels.stream().filter(channel -> channel.startsWith(detector + ":")).findFirst();
  }
}
