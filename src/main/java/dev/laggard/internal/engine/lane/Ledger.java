package dev.laggard.internal.engine.lane;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where servers report the time that they spend: an account for each round that is not yet scored. Only one thread may use one in which accounts are opened. */
public final class Ledger {
    private final Map<Long, BusyTime> accounts = new HashMap<>();
    private long latestRound = -1;
    private @Nullable BusyTime latest;

    public void open(long round, BusyTime account) {
        accounts.put(round, account);
        latestRound = round;
        latest = account;
    }

    /** A round's account, or one that nobody reads if it has none here. */
    public BusyTime of(long round) {
        BusyTime account = round == latestRound ? latest : accounts.get(round);
        return account == null ? BusyTime.unread() : account;
    }

    public void close(long round) {
        accounts.remove(round);
    }
}
