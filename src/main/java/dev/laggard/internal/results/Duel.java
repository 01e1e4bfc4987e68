package dev.laggard.internal.results;

/** Two schemes at one point, compared on the same rounds. Errors that are both on the rounding floor tie. */
public final class Duel {
    private final int first;
    private final int second;
    private final double floor;
    private final Estimate lead;
    private final Estimate gap;
    private long firstWins;
    private long secondWins;
    private long rounds;

    Duel(GridPoint point, int first, int second) {
        this.first = first;
        this.second = second;
        floor = point.goals().ratesFloor();
        lead = new Estimate(point.rounds());
        gap = new Estimate(point.rounds());
    }

    /** Takes one round's error for each scheme. */
    void add(double[] errors) {
        int order = Double.compare(Math.max(errors[second], floor), Math.max(errors[first], floor));
        rounds++;
        firstWins += order > 0 ? 1 : 0;
        secondWins += order < 0 ? 1 : 0;
        lead.add(Integer.signum(order));
        gap.add(order == 0 ? 0 : errors[second] - errors[first]);
    }

    public int first() {
        return first;
    }

    public int second() {
        return second;
    }

    /** The share of rounds in which one of the two schemes had the lower error. */
    public double winShare(int scheme) {
        return (double) (scheme == first ? firstWins : secondWins) / rounds;
    }

    /** Whether one wins more often by more than noise. Fewer than six straight wins are what a coin can do. */
    public boolean winsDiffer() {
        return lead.trials() >= 6 && Math.abs(lead.mean()) > lead.margin();
    }

    /** Whether the 95% interval of the paired difference in mean error leaves out 0. */
    public boolean meansDiffer() {
        return Double.isInfinite(gap.mean()) || Math.abs(gap.mean()) > gap.margin();
    }
}
