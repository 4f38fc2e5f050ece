package org.vesper.chart;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/** A Service's address on loopback. Like a real one, it passes connections on only while its pod is ready. */
final class ServiceAddress implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    ServiceAddress(InetSocketAddress own, InetSocketAddress pod, BooleanSupplier ready) throws IOException {
        listener.bind(own);
        threads.execute(() -> {
            while (!listener.isClosed()) {
                try {
                    Socket client = listener.accept();
                    threads.execute(() -> connect(client, pod, ready));
                } catch (IOException closed) {
                    return;
                }
            }
        });
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }

    private void connect(Socket client, InetSocketAddress pod, BooleanSupplier ready) {
        try (client;
                Socket server = new Socket()) {
            if (ready.getAsBoolean()) {
                server.connect(pod);
                threads.execute(() -> pump(server, client));
                pump(client, server);
            }
        } catch (IOException refused) {
            // The client sees its connection closed, as it would behind a Service.
        }
    }

    private static void pump(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException ended) {
            // The other direction has closed both.
        }
    }
}
