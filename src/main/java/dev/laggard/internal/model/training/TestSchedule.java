package dev.laggard.internal.model.training;

/**
 * After which of a trial's rounds the loss is measured: each that completes so many, and the last.
 *
 * @param targetLoss NaN if there is none
 */
public record TestSchedule(int every, int rounds, double targetLoss) {
    public boolean measures(int round) {
        return (round + 1) % every == 0 || round == rounds - 1;
    }

    public int count() {
        return (rounds - 1) / every + 1;
    }

    /** A measured round's place among them. */
    public int index(int round) {
        return round / every;
    }

    public int round(int index) {
        return (int) Math.min(rounds, (index + 1L) * every) - 1;
    }
}
