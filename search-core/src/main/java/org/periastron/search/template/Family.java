package org.periastron.search.template;

import java.util.List;
import org.periastron.waveform.bank.Template;

/**
 * Templates that pass each frequency at almost the same time, and so can share one reference.
 *
 * @param centre lends the reference its phase; it need not be a member
 */
public record Family(Template centre, List<Template> members) {}
