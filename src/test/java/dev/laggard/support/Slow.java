package dev.laggard.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** Tags tests that take seconds, which {@code mvn test -Dquick} leaves out. JUnit and jqwik each read their own tag. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
@net.jqwik.api.Tag("slow")
public @interface Slow {
    /** Whether this is {@code mvn test -Dquick}, in which a test of many cases that is not slow tries only a few. */
    boolean QUICK = Boolean.getBoolean("quick");
}
