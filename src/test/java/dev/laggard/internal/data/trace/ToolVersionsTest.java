package dev.laggard.internal.data.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.laggard.internal.base.config.Hocon;
import dev.laggard.internal.scenario.plan.DataFiles;
import dev.laggard.internal.scenario.plan.Draft;
import dev.laggard.internal.scenario.plan.Plan;
import dev.laggard.support.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same three requests, of 12 ms, a failure after 2 ms, and 30 ms, as each version of each tool writes them. */
class ToolVersionsTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    static final String HEY = """
            response-time,DNS+dialup,DNS,Request-write,Response-delay,Response-read,status-code,offset
            0.0120,0.0010,0.0005,0.0000,0.0100,0.0001,302,0.0104
            0.0020,0.0000,0.0000,0.0000,0.0010,0.0001,404,0.0204
            0.0300,0.0000,0.0000,0.0000,0.0290,0.0001,200,0.0304
            """;
    static final String VEGETA_JSON = each("""
            {"attack":"","seq":0,"code":<status>,"timestamp":"2025-03-04T13:20:11Z","latency":<ms>000000,"bytes_out":0,\
            "bytes_in":2,"error":"<error>","body":"e30=","method":"GET","url":"<name>","headers":{"Age":["3"]}}
            """);
    private static final String JMETER = "timeStamp,elapsed,label,responseCode,success,Latency\n"
            + each("1741082400000,<ms>,<name>,<status>,<ok>,1\n");
    private static final String K6_HEADER = "metric_name,timestamp,metric_value,error,expected_response,name,status\n";
    private static final String K6 = K6_HEADER + each("""
            data_sent,1741090000,900.000000,,,,
            http_req_duration,1741090000,<ms>.000000,,<ok>,<name>,<status>
            http_req_waiting,1741090000,1.000000,,<ok>,<name>,<status>
            """);
    private static final String K6_JSON =
            "{\"type\":\"Metric\",\"data\":{\"type\":\"trend\"},\"metric\":\"http_req_duration\"}\n" + each("""
            {"type":"Point","data":{"value":900,"tags":null},"metric":"data_sent"}
            {"type":"Point","data":{"value":<ms>,"tags":{"name":"<name>","own":"<name>","status":"<status>"}},"metric":"http_req_duration"}
            """);
    private static final String XML = "<testResults version=\"1.2\">\n"
            + each("<httpSample t=\"<ms>\" s=\"<ok>\" lb=\"<name>\"/>\n") + "</testResults>\n";
    private static final String GATLING = each("REQUEST\t\t<name>\t1741097200000\t<end>\t<KO>\t \n");

    private static String each(String row) {
        return request(row, 12, true, "home") + request(row, 2, false, "home") + request(row, 30, true, "pay");
    }

    private static String request(String row, int millis, boolean ok, String name) {
        return row.replace("<ms>", Integer.toString(millis))
                .replace("<end>", Long.toString(1741097200000L + millis))
                .replace("<ok>", Boolean.toString(ok))
                .replace("<KO>", ok ? "OK" : "KO")
                .replace("<status>", ok ? "200" : "503")
                .replace("<error>", ok ? "" : "503 Service Unavailable")
                .replace("<name>", name);
    }

    static Stream<String> labelledLogs() {
        return Stream.of(
                JMETER,
                JMETER.replace(',', ';').replace("true", "TRUE").replace("false", "FALSE"),
                each("1741082400000,<ms>,<name>,<status>,OK,Group 1-1,text,<ok>,1200,1\n"),
                XML,
                XML.replace(
                        "/>",
                        "><httpSample t=\"1\" s=\"false\"/><responseData>&#x0;&lt;\u0001</responseData></httpSample>"),
                XML.replace("httpSample t=", "sampleResult time=")
                        .replace(" s=", " success=")
                        .replace(" lb=", " label="),
                K6,
                K6.replace("expected_response", "check"),
                K6_JSON,
                "[" + K6_JSON.strip().replace("\n", ",\n") + "]",
                each("1741093600000676273,<status>,<ms>000000,0,11,<error>,e30=,,0,GET,<name>,\n"),
                VEGETA_JSON,
                GATLING,
                GATLING.replace("REQUEST", "\u001b[32mREQUEST").replace(" \n", " \u001b[0m\n"),
                each("REQUEST\t7\t\t<name>\t1741097200000\t<end>\t<KO>\t \n"),
                each(
                        "GROUP\tbuy\t1741097200000\t<end>\t5\t<KO>\nREQUEST\tShoppers\t7\tbuy\t<name>\t1741097200000\t<end>\t<KO>\t \n"),
                each("Shoppers\t7-1\tREQUEST\t\t<name>\t1741097200000\t1741097200001\t1741097200001\t<end>\t<KO>\t \n"),
                each("ACTION\tShoppers\t7\t<name>\t1741097200000\t<end>\t1741097200001\t1741097200001\t<KO>\tdone\n"));
    }

    static Stream<String> logs() {
        return Stream.concat(
                labelledLogs(),
                Stream.of(
                        HEY,
                        each("1741093600000676273,<status>,<ms>000000,0,11,\"<error>\"\n"),
                        "request-start,DNS,DNS+dialup,request-duration,bytes,status\n"
                                + each("0.5,0,0,<ms>e-3,11,<status>\n")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("logs")
    void aFailureIsLostSkippedOrKept(String text) {
        assertThat(ReadTrace.of(text, "").millis()).containsExactly(12, NEVER, 30);
        assertThat(ReadTrace.of(text, "failed = skip").millis()).containsExactly(12, 30);
        assertThat(ReadTrace.of(text, "failed = keep").millis()).containsExactly(12, 2, 30);
        assertThat(ReadTrace.of(text, "").warnings()).isEmpty();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("labelledLogs")
    void theNoteListsTheLabelsAndWhereChoosesOne(String text) {
        assertThat(ReadTrace.of(text, "").note()).contains("\"home\" (2), \"pay\" (1)", "Set where {");
        assertThat(ReadTrace.of(text, "where { label = home }").millis()).containsExactly(12, NEVER);
        assertThat(ReadTrace.of(text, "where { label = [pay, home] }").millis()).hasSize(3);
        assertThatThrownBy(() -> ReadTrace.of(text, "where { label = hom }")).hasMessageContaining("\"home\"");
    }

    @Test
    void whatTheUserSetsWins() {
        assertThat(ReadTrace.of(JMETER, "column = Latency").millis()).containsExactly(1, NEVER, 1);
        assertThat(ReadTrace.of(JMETER, "succeeded { responseCode = 503 }").millis())
                .containsExactly(NEVER, 2, NEVER);
        assertThat(ReadTrace.of(JMETER, "unit = s").millis()).containsExactly(12_000, NEVER, 30_000);
        assertThat(ReadTrace.of(JMETER, "unit = s").warning()).contains("has its times in ms");
        assertThat(ReadTrace.of(K6, "where { metric_name = http_req_waiting }").millis())
                .containsExactly(1, NEVER, 1);
        assertThat(ReadTrace.of(K6, "column = http_req_waiting").millis()).containsExactly(1, NEVER, 1);
        assertThat(ReadTrace.of(K6, "column = metric_value, unit = ms").millis())
                .containsExactly(12, NEVER, 30);
        assertThat(ReadTrace.of(K6_JSON, "column = data.value, where { data.tags.own = pay }")
                        .millis())
                .containsExactly(30);
        assertThatThrownBy(() -> ReadTrace.of(K6, "column = data_sent")).hasMessageContaining("no unit");
    }

    @Test
    void aK6FileThatWasFilteredToOneMetricGivesThatMetric() {
        assertThat(ReadTrace.of(K6_HEADER + each("mine,1,<ms>,,,,\n"), "column = metric_value, unit = ms")
                        .millis())
                .containsExactly(12, 2, 30);
        assertThatThrownBy(() -> ReadTrace.of(K6_HEADER + each("data_sent,1,<ms>,,,,\n"), ""))
                .hasMessageContaining("http_req_duration");
    }

    @Test
    void aSpreadsheetsTotalUnderAToolsRowsIsRefused() {
        assertThatThrownBy(() -> ReadTrace.of(JMETER + "Total,44,,,,\n", "")).hasMessageContaining("summary");
    }

    @Test
    void aLogWithoutItsColumnOfFailuresIsSaidToLackIt() {
        assertThat(ReadTrace.of("response-time,DNS+dialup\n0.1,0\n", "").note()).contains("lacks the column");
    }

    @Test
    void heyAndOhaAreSaidToLeaveOutTimeouts() {
        assertThat(List.of(HEY, ReaderContractTest.own("oha.csv")))
                .allMatch(text -> ReadTrace.of(text, "").note().contains("timeouts"));
    }

    @Test
    void aLogThatIsCutAnywhereInItsLastRequestKeepsTheOthers() {
        for (String text : List.of(JMETER, HEY, XML, K6_JSON, VEGETA_JSON, GATLING)) {
            String body = text.replace("</testResults>\n", "");
            int start = body.lastIndexOf('\n', body.length() - 2) + 1;
            for (int end = start + 9; end < body.length() - 7; end++) {
                ReadTrace reading = ReadTrace.of(body.substring(0, end), "");
                assertThat(reading.millis()).as(body.substring(0, end)).containsExactly(12, NEVER);
                assertThat(reading.warning()).contains("cut off");
            }
        }
    }

    @Test
    void recordedRoundsLoseTheirFailuresToo() {
        String text = "round,server,t,ok\n0,0,1,yes\n0,1,2,no\n";
        try (Plan plan = Plan.of(
                Draft.of(Hocon.sealed(
                        "servers = 2, deadline = 1s, latency { type = trace, file = f, unit = ms, round-column = round,"
                                + " server-column = server, succeeded { ok = yes } }",
                        "test")),
                Fixtures.CATALOG,
                DataFiles.shipped(Map.of("f", text.getBytes(UTF_8))),
                warning -> {},
                (point, settings) -> {})) {
            assertThat(Fixtures.draws(plan.point(0).latency(), 0, 1, 2)[0]).containsExactly(1, NEVER);
        }
    }

    /** Each has replies of 12 and 30 ms, and two packets with none. */
    @ParameterizedTest(name = "{index}")
    @ValueSource(strings = {"""
        PING h (192.0.2.1): 56 data bytes
        Request timeout for icmp_seq 0
        64 bytes from 192.0.2.1: icmp_seq=1 ttl=56 time=12.000 ms
        64 bytes from 192.0.2.1: icmp_seq=1 ttl=56 time=13.000 ms (DUP!)
        Request timeout for icmp_seq 2
        64 bytes from 192.0.2.1: icmp_seq=2 ttl=56 time=30.000 ms
        --- h ping statistics ---
        4 packets transmitted, 2 packets received, +1 duplicates, 50.0% packet loss
        round-trip min/avg/max/stddev = 12.000/18.333/30.000/8.260 ms
        """, """
        PING h (192.0.2.1) 56(84) bytes of data.
        64 bytes from 192.0.2.1: icmp_req=2 ttl=56 time=12.0 ms
        64 bytes from 192.0.2.1: icmp_req=4 ttl=56 time=30.0 ms
        """, """
        64 bytes from 192.0.2.1: seq=65534 ttl=56 time=12.000 ms
        64 bytes from 192.0.2.1: seq=1 ttl=56 time=30.000 ms
        """, """
        PING h (192.0.2.1) 56(84) bytes of data.
        64 bytes from 192.0.2.1: icmp_seq=1 ttl=56 time=12,0 ms
        3 packets transmitted, 1 received, 66,6667% packet loss, time 2003ms
        PING h (192.0.2.1) 56(84) bytes of data.
        64 bytes from 192.0.2.1: icmp_seq=1 ttl=56 time=30,0 ms
        1 packets transmitted, 1 received, 0% packet loss, time 0ms
        """, """
        Pinging 192.0.2.1 with 32 bytes of data:
        Reply from 192.0.2.1: bytes=32 time=12ms TTL=56
        Request timed out.
        Reply from 192.0.2.9: Destination host unreachable.
        Reply from 192.0.2.1: bytes=32 time=30ms TTL=56
        Ping statistics for 192.0.2.1:
            Packets: Sent = 4, Received = 3, Lost = 1 (25% loss),
        Approximate round trip times in milli-seconds:
            Minimum = 12ms, Maximum = 30ms, Average = 21ms
        """, """
        Antwort von 192.0.2.1: Bytes=32 Zeit=12ms TTL=56
        Antwort von 192.0.2.1: Bytes=32 Zeit=30ms TTL=56
            Pakete: Gesendet = 4, Empfangen = 2, Verloren = 2
            (50% Verlust),
        """})
    void everySystemsPingIsRead(String text) {
        ReadTrace reading = ReadTrace.of(text, "");
        assertThat(reading.millis()).containsExactly(12, 30, NEVER);
        assertThat(reading.trace().times()).returns(4.0, Times::size).returns(2.0, Times::lost);
        assertThat(reading.warnings()).isEmpty();
    }
}
