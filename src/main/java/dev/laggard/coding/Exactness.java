package dev.laggard.coding;

/**
 * A code's claim that its outputs are exact but for rounding. A run warns if the errors that it sees belie that.
 *
 * @param replies the claim is of rounds that have at least so many replies, and no input missing
 * @param degree f must be a polynomial of at most this degree, or 0 if any f will do
 * @param advice what a user can change to have less rounding, as a sentence without its full stop
 */
public record Exactness(int replies, int degree, String advice) {
    /**
     * Makes a claim that holds for any f.
     *
     * @param replies how many it takes
     * @param advice what a user can change to have less rounding
     * @return the claim
     */
    public static Exactness from(int replies, String advice) {
        return new Exactness(replies, 0, advice);
    }
}
