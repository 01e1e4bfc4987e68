import dev.laggard.policy.*;
import dev.laggard.settings.Settings;

/** Closes a round at a multiple of the time that its first reply took. */
public final class Patience implements PolicyProvider {
    @Override
    public String name() {
        return "patience";
    }

    @Override
    public Policy create(Settings settings) {
        double times = settings.number("times", 2);
        if (times < 1) {
            throw settings.invalid("times", "must be at least 1");
        }
        return fleet -> new Dispatcher() {
            @Override
            public void place(OpenTask task) {
                task.sendTo(task.server());
            }

            @Override
            public void onReply(Attempt reply) {
                OpenRound round = reply.task().round();
                if (round.replies() == 1) {
                    round.after(Math.round((times - 1) * (fleet.now() - round.start())), round::close);
                }
            }
        };
    }
}
