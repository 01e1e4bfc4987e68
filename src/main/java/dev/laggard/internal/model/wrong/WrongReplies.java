package dev.laggard.internal.model.wrong;

import dev.laggard.internal.base.config.Require;
import dev.laggard.internal.base.config.Section;
import dev.laggard.internal.base.random.KeyedRandom;
import dev.laggard.internal.base.random.Keys;
import dev.laggard.internal.model.tasks.BlockScheme;
import dev.laggard.internal.model.tasks.ReplySet;
import dev.laggard.internal.model.tasks.Roster;
import dev.laggard.internal.model.tasks.Sheet;
import java.util.BitSet;
import java.util.Optional;

/**
 * Spoils the replies that a round closed with. A liar's is replaced, and then noise is added to every one. The draws are keyed
 * by the server and its turn, so all schemes meet the same luck, and no time changes.
 */
public record WrongReplies(int servers, double noise, Liars liars, Lie lie, boolean known) {
    /**
     * What was done to one slot's replies.
     *
     * @param liars the servers that would lie, whether or not they replied
     * @param lies the tasks that those answered
     */
    public record Harm(BitSet liars, BitSet lies) {}

    /** A scenario's {@code noise} and {@code liars}, or nothing if every reply is right. */
    public static Optional<WrongReplies> read(Section root, int outputLength) {
        double noise = Require.atLeast(root, "noise", root.number("noise", 0), 0);
        if (root.has("liars")) {
            Section settings = root.object("liars");
            return Optional.of(new WrongReplies(
                    root.size("N"),
                    noise,
                    Liars.read(settings),
                    Lie.read(settings, outputLength),
                    settings.flag("known", false)));
        }
        return noise == 0
                ? Optional.empty()
                : Optional.of(new WrongReplies(
                        root.size("N"), noise, new Liars.Named(new BitSet()), (row, from, to, random) -> {}, false));
    }

    /**
     * Writes over the answered tasks' results, and tells by slot what it did.
     *
     * @param repliers who answered which task. It has -1 for a turn that answered none
     */
    public Harm[] spoil(
            BlockScheme.Encoding encoding,
            Roster repliers,
            Sheet results,
            ReplySet[] replySets,
            BlockScheme.RoundKey roundKey) {
        Optional<BitSet[]> aimed = liars.aimedAt(encoding);
        KeyedRandom random = new KeyedRandom(0);
        Harm[] harms = new Harm[replySets.length];
        for (int slot = 0; slot < harms.length; slot++) {
            int trial = roundKey.firstTrial() + slot;
            BitSet lying = aimed.isPresent()
                    ? aimed.get()[slot]
                    : liars.draw(servers, random.at(Keys.liars(roundKey.seed(), trial, roundKey.round())));
            harms[slot] = new Harm(lying, new BitSet());
            spoil(
                    repliers,
                    results,
                    slot,
                    replySets[slot].answered(),
                    harms[slot],
                    Keys.wrongReplies(roundKey.seed(), trial, roundKey.round()),
                    random);
        }
        return harms;
    }

    private void spoil(
            Roster roster, Sheet results, int slot, BitSet answered, Harm harm, long roundKey, KeyedRandom random) {
        int from = slot * results.width();
        int to = from + results.width();
        for (int server = next(harm, 0); server >= 0 && server < roster.servers(); server = next(harm, server + 1)) {
            long serverKey = Keys.child(roundKey, server);
            for (int turn = 0; turn < roster.count(server); turn++) {
                int task = roster.task(server, turn);
                if (task < 0 || !answered.get(task)) {
                    continue;
                }
                double[] row = results.rows()[task];
                if (harm.liars().get(server)) {
                    harm.lies().set(task);
                    lie.tell(row, from, to, random.at(Keys.child(serverKey, 2L * turn)));
                }
                random.at(Keys.child(serverKey, 2L * turn + 1));
                for (int j = from; j < to && noise > 0; j++) {
                    row[j] += noise * random.nextGaussian();
                }
            }
        }
    }

    /** The first server from this one on whose replies change, or -1. */
    private int next(Harm harm, int server) {
        return noise > 0 ? server : harm.liars().nextSetBit(server);
    }

    /** The replies that the decoder is to use: all that came, unless it is told who lied. */
    public ReplySet[] trusted(ReplySet[] replySets, Harm[] harms) {
        ReplySet[] trusted = replySets.clone();
        for (int slot = 0; known && slot < trusted.length; slot++) {
            BitSet honest = (BitSet) replySets[slot].answered().clone();
            honest.andNot(harms[slot].lies());
            trusted[slot] = new ReplySet(replySets[slot].size(), honest, replySets[slot].stragglers());
        }
        return trusted;
    }
}
