package dev.laggard.internal.results.statistics;

/** Two schemes at one point, compared on the same rounds. Errors that are both on the rounding floor tie. */
public final class Duel extends Parts {
    private final int first;
    private final int second;
    private final double floor;
    private final Moments lead = part("lead", new Moments());
    private final Moments gap = part("gap", new Moments());
    private final TrialMeans leads;
    private final TrialMeans gaps;
    private final Count firstWins = part("first", new Count());
    private final Count secondWins = part("second", new Count());
    private final Count rounds = part("rounds", new Count());

    Duel(GridPoint point, int first, int second) {
        this.first = first;
        this.second = second;
        floor = point.goals().ratesFloor();
        leads = part("open lead", new TrialMeans(point.countedRounds(), lead::add));
        gaps = part("open gap", new TrialMeans(point.countedRounds(), gap::add));
    }

    /** Takes one round's error for each of the two. */
    void add(double firsts, double seconds) {
        int order = Double.compare(Math.max(seconds, floor), Math.max(firsts, floor));
        rounds.add(1);
        firstWins.addIf(order > 0);
        secondWins.addIf(order < 0);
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
        return (double) (scheme == first ? firstWins : secondWins).get() / rounds.get();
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
