package dev.patchbay.internal.http;

import dev.patchbay.internal.Workers;
import java.io.IOException;
import java.net.Socket;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.io.ManagedHttpClientConnection;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.impl.io.SocketHolder;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for HttpClient's own connection, which writes headers and bodies to the log at debug level. It also
 * hears a server that refuses an upload before it has all of it.
 */
final class QuietConnection extends DefaultBHttpClientConnection implements ManagedHttpClientConnection {
    private static final Http1Config LIMITS = Http1Config.custom()
            .setMaxHeaderCount(500)
            .setMaxLineLength(64 * 1024)
            .build();

    private final Workers workers;
    private volatile boolean refusedEarly;

    private QuietConnection(Workers workers) {
        super(LIMITS);
        this.workers = workers;
    }

    static ManagedHttpClientConnection open(@Nullable Socket socket, Workers workers) throws IOException {
        QuietConnection connection = new QuietConnection(workers);
        if (socket != null) {
            connection.bind(socket);
        }
        return connection;
    }

    @Override
    public @Nullable Socket getSocket() {
        SocketHolder holder = getSocketHolder();
        return holder == null ? null : holder.getSocket();
    }

    @Override
    public void bind(SSLSocket secured, Socket plain) throws IOException {
        bind(new UploadSocket(secured, plain));
    }

    @Override
    public void bind(Socket socket) throws IOException {
        bind(new UploadSocket(socket));
    }

    @Override
    public void sendRequestEntity(ClassicHttpRequest request) throws HttpException, IOException {
        if (request.getEntity() != null) {
            UploadSocket socket = (UploadSocket) ensureOpen();
            refusedEarly = socket.refuses(request.getEntity().getContentLength(), workers, () -> {
                super.sendRequestEntity(request);
                super.flush();
            });
        }
    }

    @Override
    public void flush() throws IOException {
        if (!refusedEarly) {
            super.flush();
        }
    }

    @Override
    public ClassicHttpResponse receiveResponseHeader() throws HttpException, IOException {
        ClassicHttpResponse response = super.receiveResponseHeader();
        if (refusedEarly) {
            // Half a request has been written, so the connection cannot carry another.
            response.setHeader("Connection", "close");
        }
        return response;
    }

    @Override
    public void close() throws IOException {
        if (refusedEarly) {
            close(CloseMode.IMMEDIATE);
        } else {
            super.close();
        }
    }

    @Override
    public @Nullable SSLSession getSSLSession() {
        return getSocket() instanceof SSLSocket secured ? secured.getSession() : null;
    }

    @Override
    public void passivate() {
        setSocketTimeout(Timeout.DISABLED);
    }

    @Override
    public void activate() {
        // Every request sets its own time-out.
    }
}
