package dev.laggard.internal.run.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.internal.run.prepare.AppConfig;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkTest {
    @Test
    void linkDialledFromAMemberThatIsOutClosesAtOnce() {
        ClusterSystem member =
                new ClusterSystem(ClusterSetup.of(AppConfig.load(List.of()), "127.0.0.1:0", List.of()), Role.SUBMITTER);
        member.stop();
        List<String> heard = new ArrayList<>();
        Link link = new Link(member);

        link.dial(member.actors().deadLetters(), new Link.Listener() {
            @Override
            public void on(Message message) {
                heard.add(message.toString());
            }

            @Override
            public void closed() {
                heard.add("closed");
            }
        });
        link.send(new Message.Pull(1));
        link.close();

        assertThat(heard).containsExactly("closed");
    }
}
