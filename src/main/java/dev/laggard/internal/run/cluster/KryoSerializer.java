package dev.laggard.internal.run.cluster;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.JSerializer;
import org.jspecify.annotations.Nullable;

/** Lets Akka send our frames through {@link Codec}. Akka loads it by name. */
public final class KryoSerializer extends JSerializer {
    private final Codec codec;

    public KryoSerializer(ExtendedActorSystem system) {
        codec = new Codec(ActorRefResolver.get(Adapter.toTyped(system)));
    }

    @Override
    public int identifier() {
        return 0x4c414747;
    }

    @Override
    public boolean includeManifest() {
        return false;
    }

    @Override
    public byte[] toBinary(Object frame) {
        return codec.encode(frame);
    }

    @Override
    public Object fromBinaryJava(byte[] bytes, @Nullable Class<?> manifest) {
        return codec.decode(bytes);
    }
}
