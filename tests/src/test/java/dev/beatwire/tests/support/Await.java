package dev.beatwire.tests.support;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for a condition. The limit only ends a test that would hang; it measures nothing. */
public final class Await {
    private static final Duration LIMIT = Duration.ofMinutes(4);

    private Await() {}

    public static void until(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - start > LIMIT.toNanos()) {
                throw new AssertionError("gave up waiting until " + what);
            }
            Thread.sleep(50);
        }
    }
}
