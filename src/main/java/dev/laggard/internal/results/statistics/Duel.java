package dev.laggard.internal.results.statistics;

/** Two schemes at one point, compared on the same rounds. Errors that are both on the rounding floor tie. */
public final class Duel {
    private final int first;
    private final int second;
    private final double floor;
    private final Moments lead = new Moments();
    private final Moments gap = new Moments();
    private final TrialMeans leads;
    private final TrialMeans gaps;
    private long firstWins;
    private long secondWins;
    private long rounds;

    Duel(GridPoint point, int first, int second) {
        this.first = first;
        this.second = second;
        floor = point.goals().ratesFloor();
        leads = new TrialMeans(point.countedRounds(), lead::add);
        gaps = new TrialMeans(point.countedRounds(), gap::add);
    }

    /** Takes one round's error for each of the two. */
    void add(double firsts, double seconds) {
        int order = Double.compare(Math.max(seconds, floor), Math.max(firsts, floor));
        rounds++;
        firstWins += order > 0 ? 1 : 0;
        secondWins += order < 0 ? 1 : 0;
        leads.add(Integer.signum(order));
        gaps.add(order == 0 ? 0 : seconds - firsts);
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
        return lead.count() >= 6 && differsFromZero(lead.result());
    }

    /** Whether the 95% interval of the paired difference in mean error leaves out 0. */
    public boolean meansDiffer() {
        return differsFromZero(gap.result());
    }

    private static boolean differsFromZero(SampleMean difference) {
        return Math.abs(difference.mean()) > difference.margin();
    }
}
