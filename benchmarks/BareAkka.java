import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;

/** Starts an actor system that does nothing, and exits. */
public final class BareAkka {
    private BareAkka() {}

    public static void main(String[] arguments) {
        ActorSystem.create(Behaviors.empty(), "bare");
        Runtime.getRuntime().halt(0);
    }
}
