package dev.laggard.internal.present.figure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.laggard.support.Cli;
import java.nio.file.Path;

/** Results folders for the tests of figures and tables, and the commands on them. */
final class Folders {
    static final String AWKWARD = "R&D_50% <b>";
    static final Path FORMAT_1 = Path.of("src/test/resources/format-1/results");
    static final Path FORMAT_2 = Path.of("src/test/resources/format-2/results");

    private Folders() {}

    /** A run whose summary is then replaced by figures that can be followed on paper. */
    static Path small(Cli cli) {
        Path out = cli.run(Cli.BASIC + "schemes = [bacc, letcc], sweep.servers = [100, 10, 1000]");
        cli.write(out.resolve("summary.csv").toString(), """
                point,servers,scheme,trials,mse_mean,mse_ci_low,mse_ci_high,mse_settled
                0,100,bacc,10,0.012345678901234,0.01,0.02,true
                0,100,letcc,10,1.5E-5,1.0E-5,2.0E-5,false
                1,10,bacc,10,1.0,0.5,2.0,true
                1,10,letcc,10,0.5,0.4,0.6,true
                2,1000,bacc,10,1.0E-4,,,true
                2,1000,letcc,10,0.0,0.0,0.0,true
                """);
        return out;
    }

    /** A search for the least servers, over deadlines. */
    static Path frontier(Cli cli) {
        cli.write("frontier/search.csv", "deadline,scheme,value,trials,figure,figure_low,figure_high\n");
        cli.write("frontier/found.csv", """
                deadline,scheme,setting,value,low,high,status,figure
                0.5,bacc,servers,,,,none,
                0.5,letcc,servers,400,390,410,found,0.992
                10,bacc,servers,90,88,93,found,0.995
                10,letcc,servers,16,16,16,edge,1.0
                """);
        return search(cli, "frontier", "servers", "", "[\"deadline\"]");
    }

    /** A search for the least deadline, with no sweep. */
    static Path tried(Cli cli) {
        cli.write("tried/found.csv", """
                scheme,setting,value,low,high,status,figure
                bacc,deadline,20,19,21,found,0.995
                """);
        cli.write("tried/search.csv", """
                scheme,value,trials,figure,figure_low,figure_high
                bacc,40,500,1.0,0.992,1.0
                bacc,2.5,100,0.25,0.17,0.34
                bacc,20,4000,0.995,0.992,0.997
                """);
        return search(cli, "tried", "deadline", "ms", "[]");
    }

    private static Path search(Cli cli, String name, String setting, String unit, String axes) {
        return cli.write(name + "/run.json", String.format("""
                {"format": 3, "status": "complete", "versions": {"laggard": "1.2.0", "java": "17", "cpu": "any"},
                 "clock": "virtual", "estimates": false, "axes": %3$s, "time_axes": %3$s, "schemes": ["bacc", "letcc"],
                 "data": [], "plugins": [], "seconds": 1,
                 "find": {"goal": "least", "setting": "%1$s", "of": "success", "highest": false, "unit": "%2$s",
                          "target": 0.99, "target-mse": 0.1}}
                """, setting, unit, axes))
                .getParent();
    }

    /** The standard output of a command that must succeed. */
    static String done(Object... arguments) {
        Cli.Outcome outcome = Cli.call(arguments);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome.out();
    }

    static String csv(Object... arguments) {
        return done("table", "--format", "csv", arguments);
    }

    /** The message of a command that must exit 2. */
    static String refusal(Object... arguments) {
        Cli.Outcome outcome = Cli.call(arguments);
        assertThat(outcome.code()).as(outcome.err()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).doesNotContain("Exception", "\tat ");
        return outcome.err();
    }
}
