package dev.beatwire.tests.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;

/** Passes TCP from one loopback port to another, until a test cuts the link or lets it hang. */
public final class Proxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> deaf = ConcurrentHashMap.newKeySet();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong segments = new AtomicLong();

    public Proxy(int targetPort) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket near = listener.accept();
                try {
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                    sockets.addAll(List.of(near, far));
                    inBackground(() -> pass(near, far));
                    inBackground(() -> pass(far, near));
                } catch (IOException e) {
                    near.close();
                }
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Both ways together. */
    public long bytes() {
        return bytes.get();
    }

    public long segments() {
        return segments.get();
    }

    public void cut() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    /** The present connections stay open and swallow everything; new ones work. */
    public void hang() {
        deaf.addAll(sockets);
    }

    private Void pass(Socket from, Socket to) throws IOException {
        byte[] buffer = new byte[1400];
        for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
            if (!deaf.contains(from)) {
                bytes.addAndGet(count);
                segments.incrementAndGet();
                to.getOutputStream().write(buffer, 0, count);
            }
        }
        if (!deaf.contains(from)) {
            to.close();
        }
        return null;
    }

    /** Each ends when its socket closes. */
    private static void inBackground(Callable<Void> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }
}
