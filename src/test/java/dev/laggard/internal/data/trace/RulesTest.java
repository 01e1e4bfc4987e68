package dev.laggard.internal.data.trace;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.laggard.settings.BadInputException;
import dev.laggard.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that serve any tool. In the tables, ~ is a line break and ' a double quote. */
class RulesTest {
    private static ReadTrace read(String lines, String settings) {
        return ReadTrace.of(
                lines.replace('~', '\n').replace('\'', '"') + "\n",
                Objects.toString(settings, "").replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "t_ms~3~Skipped~-1.0~4 | never = [skipped, -1] | 3 Infinity Infinity 4",
                "{'n':2,'runs':[{'t':3},{'t':4}]} | unit = ms | 3 4",
                "status,t~,ms~200,3~503,1 | column = t, unit = ms, succeeded.status = 200 | 3 Infinity",
                "status,t_ms~200,3~-1,-1 | column = t_ms, never = -1 | 3 Infinity",
                "JobID,State,ElapsedRaw~1,COMPLETED,8.061 | | 8061000",
                "id,time~1,0:00:09~2,0:00:03 | | 9000 3000",
                "JobID,State,Latency~a,COMPLETED,5 | unit = ms | 5",
                "timeout~3~4 | unit = ms, never = timeout | Infinity 3 4",
                "id,t_s~a,2~b,- | never = ['-'] | 2000 Infinity",
                "a,b_ms~0,5~3,0 | start-column = a, column = b_ms, never = 0 | 5 Infinity",
                "s,latencyMs~OK,3~no,oops~ok,4 | succeeded.s = Ok | 3 Infinity 4",
                "s,t (ms)~ok,3~no,-1~no,9 | succeeded.s = ok, failed = keep | 3 9",
                "{'s':'ok','ms':3}~{'event':'gc'}~{'s':'no'} | column = ms, succeeded.s = ok | 3 Infinity",
                "t~1:00:00~0:02.5~1-00:00:00~7 | unit = s | 3600000 2500 86400000 7000",
                "id,elapsed~1,00:00:09~2,00:00:03 | | 9000 3000",
                "at,t_ms~10:00:01,9~10:00:02,3 | | 9 3",
                "{'a':{'t':1.5},'b':{'t':2.5},'c':{'t':3.5}} | column = t, unit = ms | 1.5 2.5 3.5",
                "{'t':{'a':1.5,'b':2.5},'ok':{'a':true,'b':false}} | column = t, unit = ms, succeeded.ok = true | 1.5 Infinity",
                "{'jobs':[{'state':['DONE'],'s':2},{'state':['NO'],'s':1}]} | column = s, unit = s, succeeded.state = done | 2000 Infinity",
                "boot~took 3 ms~took 1 s LATE~# took 4 ms | pattern = 'took (?<time>[0-9]+ m?s)(?<late> LATE)?', succeeded.late = '' | 3 Infinity 4",
                "from 2 to 7~from 1 to 2 | pattern = '(?P<a>[0-9]) to (?P<b_ms>[0-9])', start-column = a | 5 1",
                "timeStamp,elapsed,label,threadName~0,9,a,x~0,4,a-0,x~1,3,a-0-0,x~4,5,a-1,x~9,2,a-2,x | | 9 2",
                "timeStamp,elapsed,label,threadName~0,9,a,x~0,4,http://a.test,x~1,3,http://a.test,y | | 9 3",
                "timeStamp,elapsed,label,threadName~0,9,a,x~0,4,a-0,x | where.label = a-0 | 4",
                "Respuesta desde 192.0.2.7: bytes=32 tiempo<1m TTL=57~Tiempo de espera agotado. | | 0.5 Infinity",
                "Ответ от 192.0.2.7: число байт=32 время=19мс TTL=57 | | 19",
                "来自 192.0.2.7 的回复: 字节=32 时间=19ms TTL=57~请求超时。 | | 19 Infinity",
                "64 bytes from 192.0.2.7: icmp_seq=1 ttl=57 时间=1.5 ms | | 1.5",
                "id,duration~a,1m 3s~b,1d 2h~c,12ms | | 63000 93600000 12",
                "{'t_ms':3}~{'t_ms':null} | never = [null] | 3 Infinity",
                "{'t_ms':3,'why':null}~{'t_ms':1,'why':'x'} | succeeded.why = [null] | 3 Infinity",
                "id,durationMS~a,3 | | 3",
                "Ответ от 2001:db8::7: время=19мс~Ответ от 2001:db8::7: время=3мс | | 19 3",
            })
    void theTimesAreRead(String lines, String settings, String times) {
        ReadTrace reading = read(lines, settings);
        assertThat(reading.millis())
                .containsExactly(Arrays.stream(times.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "t_ms~3~timeout | | never = [timeout]. If another column tells which requests failed, set succeeded",
                "t_ms~3~-1 | | never = [-1]",
                "a,b~5,7~5,Unknown | start-column = a, column = b, unit = s | never = [Unknown]",
                "at~10:00:01~10:00:01~10:00:05 | | start-column",
                "t~0:59~0:30 | | minutes and seconds, or hours and minutes",
                "Starttime,JobRuntime~5,3 | | one of: JobRuntime, Starttime",
                "name,t_ms~a,3~max,900 | | Put # before it",
                "at~59:01.5~59:02.0~59:07.1 | | start-column",
                "INFO GET /a took=12ms~INFO GET /b took=7ms | | set pattern",
                "[2026-01-01 10:00:00] [INFO] took 12 ms~[2026-01-01 10:00:01] [INFO] took 7 ms | | set pattern",
                "{'first':[1,2],'gaps':[[3,4],[5,6,7]]} | unit = s | several numeric columns",
                "a~b | pattern = 'x(?<time>.)' | no line that the pattern matches",
                "a~b | pattern = '(a+)+$' | named group",
                "a~b | pattern = '(?<=a)(?<time>.)' | RE2",
                "a~b | pattern = '(?<time>((a{900}){900}){900})' | past the limit",
            })
    void aRefusalNamesTheWayOutAndNeverAdvisesRemovingARow(String lines, String settings, String advice) {
        assertThatThrownBy(() -> read(lines, settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice)
                .message()
                .doesNotContainIgnoringCase("remove");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a,Terminated,3~b,Failed,1 | | succeeded { 1 = ... }",
                "a,200,3~b,503,1 | column = 2 | succeeded { 1 = ... }",
                "{'r':[{'t':[3,1],'exit_codes':[0,1]}]} | column = t | r.exit_codes",
                "{'t':3,'end':{'why':'Success'}}~{'t':1,'end':{'why':'Killed'}} | | end.why",
                "{'r':[{'command':'a','t':[3,1]},{'command':'b','t':[4]}]} | column = t | where { ",
                "x,3~y,1~x,3~y,5~x,3~y,2 | | where { 0 = ... }",
                "t~10:00:01~10:00:02 | | clock readings",
                "name,latency~a,~b,3 | | from column \"latency\"",
                "timeout~3~4 | | set never",
                "t,Exitval~3,0~1,1 | column = t | succeeded { Exitval = ... }",
                "{'m':{'scoreUnit':'us/op','raw':[3,1,2]}} | column = raw | names another unit than ms",
                "{'histogram':{'values':[1,2,5],'counts':[3,1,7]}} | column = values | 11 samples",
                "run,mean~a,3~b,4 | | sum up many",
                "{'r':[{'median':3},{'median':4}]} | | sum up many",
                "elapsed~0:00:01~0:00:02~0:00:09 | | clock readings",
            })
    void aDoubtIsSaid(String lines, String settings, String said) {
        ReadTrace reading = read(lines, "unit = ms\n" + Objects.toString(settings, ""));
        assertThat(reading.warning() + reading.note()).contains(said);
    }

    @Test
    void aLongListOfColumnsPutsLikelyTimesFirstAndSaysThatItIsCut() {
        String others = IntStream.range(0, 30).mapToObj(i -> "c" + i + ",").collect(joining());
        assertThatThrownBy(() -> read(others + "latency~" + "1,".repeat(30) + "1", ""))
                .hasMessageContainingAll("one of: latency, c0,", "c18 and 11 more");
    }

    /** A backtracking matcher would never end. */
    @Test
    void nestedRepeatsCannotHang() {
        String lines = "a".repeat(100_000) + "!~3 aa";
        assertThat(read(lines, "unit = ms, pattern = '(?<time>[0-9]*) ?(a+)+$'").millis())
                .containsExactly(3);
    }

    /** Each recipe is taken from the manual, and given the file that it names. */
    @ParameterizedTest
    @CsvSource({
        "access.log, nginx-access.log, 20",
        "lambda.log, lambda.log, 20",
        "runs.json, hyperfine.json, 20",
        "pgbench_log.4242, pgbench_log.4242, 20"
    })
    void theManualsRecipesReadTheirTools(String name, String fixture, int samples) throws IOException {
        String recipe = Arrays.stream(
                        Files.readString(Path.of("docs/latency.md")).split("\n\n|```", -1))
                .filter(block -> block.contains("file = " + name))
                .findFirst()
                .orElseThrow();
        String settings = recipe.substring(recipe.indexOf("latency {") + 9, recipe.lastIndexOf('}'));
        String failedStart =
                name.equals("lambda.log") ? "INIT_REPORT Init Duration: 9.5 ms\tPhase: init\tStatus: error\n" : "";
        Times times = ReadTrace.of(failedStart + ReaderContractTest.own(fixture), settings)
                .trace()
                .times();
        assertThat(times.size()).isEqualTo(samples);
        assertThat(times.lost()).isBetween(1.0, samples / 2.0);
    }

    @Test
    void vegetasBodiesMayBeOfAnySize() {
        String body = "QUJD".repeat(5_300_000);
        String json = "{'code':200,'timestamp':'x','latency':3000000,'bytes_out':0,'bytes_in':9,'error':'','body':'"
                + body + "'}";
        assertThat(read(json, "").millis()).containsExactly(3);
        assertThat(read("1700000000000000000,200,3000000,0,9,," + body + ",,0", "")
                        .millis())
                .containsExactly(3);
    }

    @Test
    void wrksTimeoutsFollowTheSettingForFailures() {
        String text = ReaderContractTest.own("wrk-timeouts.txt");
        assertThat(ReadTrace.of(text, "failed = skip").misses(600)).isCloseTo(0.25, within(0.005));
        assertThat(ReadTrace.of(text, "failed = keep").misses(600)).isCloseTo(0.625, within(0.005));
        assertThat(ReadTrace.of(text, "failed = keep").trace().times().lost()).isZero();
    }

    @Test
    void fitTakesTheSettingsAsFlagsAndAdvisesInFlags(@TempDir Path folder) {
        Path log = new Cli(folder).write("a.log", "t=3 Set unit to\nt=gone x\nt=-1 x\nt=3 x\n");
        String pattern = "--pattern=t=(?<time>\\S+) (?<name>.*)";
        assertThat(Cli.call("fit", log, pattern, "--unit=ms").err()).contains("set --never gone.", "set --succeeded.");
        Cli.Outcome fitted = Cli.call("fit", log, pattern, "--unit=ms", "--never", "-1,gone");
        assertThat(fitted.err()).contains("2 infinite", "\"Set unit to\" (1)", "Set --where name=...");
        assertThat(Cli.call("check", new Cli(folder).write("s.conf", "servers = 4, deadline = 1s\n" + fitted.out()))
                        .code())
                .isZero();
    }
}
