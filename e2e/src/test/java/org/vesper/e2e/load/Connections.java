package org.vesper.e2e.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SelectStrategy;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseDecoder;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.spi.SelectorProvider;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** HTTP/1.1 connections to one loopback port, each with one request at a time. One thread serves them all. */
final class Connections implements AutoCloseable {
    /** Its latency counts from when it was due, so a server that stalls cannot hide the requests that it held up. */
    private record Request(Exchange exchange, long due) {}

    private final NioEventLoopGroup thread =
            new NioEventLoopGroup(1, (Executor) null, SelectorProvider.provider(), this::strategy);
    private final Deque<Connection> idle = new ArrayDeque<>();
    private final Deque<Request> waiting = new ArrayDeque<>();
    private final String headers;
    private final int count;
    private final boolean polling;
    private volatile CompletableFuture<Tally> done = new CompletableFuture<>();
    private Tally tally;
    private Supplier<Optional<Exchange>> more = Optional::empty;
    private boolean ending;

    Connections(int port, String headers, int count, boolean polling) {
        this.polling = polling;
        this.headers = headers;
        this.count = count;
        for (int i = 0; i < count; i++) {
            Connection connection = new Connection();
            connection.channel = connect(port, connection);
            idle.add(connection);
        }
        this.tally = new Tally();
    }

    void send(Exchange exchange, long due) {
        thread.execute(() -> {
            waiting.add(new Request(exchange, due));
            dispatch();
        });
    }

    /** Keeps every connection busy until the source is empty. */
    void sendAll(Supplier<Optional<Exchange>> source) {
        thread.execute(() -> more = source);
    }

    Tally finish(Duration patience) {
        thread.execute(() -> {
            ending = true;
            dispatch();
        });
        return done.orTimeout(patience.toSeconds(), TimeUnit.SECONDS).join().withoutFaults();
    }

    /** After {@link #finish}, starts another run on the same connections. */
    void restart() {
        thread.submit(() -> {
                    ending = false;
                    tally = new Tally();
                    done = new CompletableFuture<>();
                })
                .syncUninterruptibly();
    }

    @Override
    public void close() {
        thread.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
    }

    /** On loopback, the server pays for waking a client that sleeps. Across a network it would not. */
    private SelectStrategy strategy() {
        return (selectNow, hasTasks) -> {
            if (!polling && !hasTasks) {
                return SelectStrategy.SELECT;
            }
            int ready = selectNow.get();
            // Netty would take many empty turns for a broken selector, and replace it again and again.
            return ready == 0 && !hasTasks ? SelectStrategy.CONTINUE : ready;
        };
    }

    private void dispatch() {
        while (!idle.isEmpty() && !tally.hasFault()) {
            Request next = waiting.isEmpty()
                    ? more.get()
                            .map(exchange -> new Request(exchange, System.nanoTime()))
                            .orElse(null)
                    : waiting.remove();
            if (next == null) {
                break;
            }
            idle.pop().send(next);
        }
        if (tally.hasFault() || (ending && idle.size() == count)) {
            done.complete(tally);
        }
    }

    private Channel connect(int port, Connection connection) {
        return new Bootstrap()
                .group(thread)
                .channel(NioSocketChannel.class)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline()
                                .addLast(new HttpResponseDecoder(), new HttpObjectAggregator(1 << 20), connection);
                    }
                })
                .connect(InetAddress.getLoopbackAddress(), port)
                .syncUninterruptibly()
                .channel();
    }

    private final class Connection extends SimpleChannelInboundHandler<FullHttpResponse> {
        private Channel channel;
        private Request request;

        @SuppressWarnings("FutureReturnValueIgnored") // A failure reaches exceptionCaught.
        void send(Request next) {
            request = next;
            byte[] body = next.exchange().body().getBytes(UTF_8);
            byte[] head = ("POST " + next.exchange().path() + " HTTP/1.1\r\n" + headers + "Content-Length: "
                            + body.length + "\r\n\r\n")
                    .getBytes(UTF_8);
            ByteBuf bytes = channel.alloc().ioBuffer(head.length + body.length);
            channel.writeAndFlush(bytes.writeBytes(head).writeBytes(body), channel.voidPromise());
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
            tally.count(
                    request.exchange(),
                    request.due(),
                    response.status().code(),
                    response.content().toString(UTF_8));
            idle.push(this);
            dispatch();
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            exceptionCaught(context, new IOException("the server closed a connection"));
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
            if (!done.isDone()) {
                tally.fault(failure.toString());
                dispatch();
            }
        }
    }
}
