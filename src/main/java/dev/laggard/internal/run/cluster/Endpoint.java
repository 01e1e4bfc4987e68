package dev.laggard.internal.run.cluster;

import dev.laggard.internal.base.failure.Causes;
import dev.laggard.internal.base.failure.Failure;
import dev.laggard.internal.base.failure.Place;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A host and a port. Akka compares addresses as text, so a name is always replaced by the address that it stands for. */
public record Endpoint(InetAddress host, int port) {
    static final String SYSTEM = "laggard";

    private static final Pattern FORM = Pattern.compile("(\\[[0-9a-fA-F:.]+]|[\\w.-]+):(\\d{1,5})");
    private static final int CONNECT_MILLIS = 1500;

    /** Reads HOST:PORT, with every address that the host's name stands for. IPv4 comes first. */
    static List<Endpoint> parse(Place place, String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || Integer.parseInt(form.group(2)) > 65_535) {
            throw place.error("must be HOST:PORT, as in 127.0.0.1:2552, not " + Causes.quote(text) + ".");
        }
        try {
            return Stream.of(InetAddress.getAllByName(form.group(1)))
                    .sorted(Comparator.comparing(host -> !(host instanceof Inet4Address)))
                    .map(host -> new Endpoint(host, Integer.parseInt(form.group(2))))
                    .toList();
        } catch (UnknownHostException e) {
            throw place.error(
                    "the host " + Causes.quote(form.group(1)) + " is not known. Check its name, or give its address.");
        }
    }

    static Endpoint of(akka.actor.Address address) {
        return parse(
                        Place.of("A member's address"),
                        address.getHost().orElseThrow() + ":"
                                + address.getPort().orElseThrow())
                .get(0);
    }

    akka.actor.Address toAkka() {
        return new akka.actor.Address("akka", SYSTEM, hostText(), port);
    }

    Endpoint withPort(int other) {
        return new Endpoint(host, other);
    }

    String hostText() {
        return host instanceof Inet4Address ? host.getHostAddress() : "[" + host.getHostAddress() + "]";
    }

    boolean isOnThisMachine() {
        try {
            return host.isLoopbackAddress()
                    || host.isAnyLocalAddress()
                    || NetworkInterface.getByInetAddress(host) != null;
        } catch (IOException e) {
            return false;
        }
    }

    boolean acceptsConnections() {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Fails, with a better message than Akka's, if this process cannot listen here. */
    void requireFree() {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            throw new Failure(
                    "Cannot listen on " + this + ": "
                            + (isOnThisMachine()
                                    ? "the port is in use or not allowed (" + Causes.of(e) + ")"
                                    : "that is not an address of this machine")
                            + ". Choose another with --bind.",
                    e);
        }
    }

    boolean isFree() {
        try {
            requireFree();
            return true;
        } catch (Failure taken) {
            return false;
        }
    }

    @Override
    public String toString() {
        return hostText() + ":" + port;
    }
}
