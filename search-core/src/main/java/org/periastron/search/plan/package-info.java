/**
 * Planning: what is settled once for the whole bank, before it is sliced.
 *
 * <ul>
 *   <li>{@code BankPlan} checks a bank. {@code Families} divides the bank by each template's {@code
 *       Timetable}, and {@code CutBanks} chooses the templates of each early warning by their
 *       {@code CutSketch}.
 *   <li>{@code SearchPlan} is the small part that every operator has: the settings, the {@code
 *       SearchRules}, and the {@code BankSummary} with its {@code BankPrior} and {@code NoiseBins}.
 *   <li>The templates themselves are dealt out in {@code Shard}s. A subtask reads its {@code
 *       Portion} of the shards from a {@code ShardSource}, and filters their templates as one
 *       {@code Slice}.
 * </ul>
 */
package org.periastron.search.plan;
