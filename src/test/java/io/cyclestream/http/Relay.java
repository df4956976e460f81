package io.cyclestream.http;

import io.cyclestream.stream.client.DaemonThreads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes connections on to a port of this machine, and can hang or cut them as a server might. */
final class Relay implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("relay"));
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private boolean hung;

  Relay() throws IOException {}

  int port() {
    return server.getLocalPort();
  }

  void leadTo(int port) {
    threads.execute(
        () -> {
          while (!server.isClosed()) {
            try {
              Socket client = server.accept();
              Socket target = new Socket(InetAddress.getLoopbackAddress(), port);
              threads.execute(() -> copy(client, target));
              threads.execute(() -> copy(target, client));
            } catch (IOException e) {
              // Closed.
            }
          }
        });
  }

  /** While it hangs, connections are taken and stay open, but no byte gets through. */
  synchronized void hang(boolean on) {
    hung = on;
    notifyAll();
  }

  /** Ends every connection, and loses what was on its way. */
  void cut() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    cut();
    threads.shutdownNow();
  }

  private void copy(Socket from, Socket to) {
    sockets.add(from);
    byte[] bytes = new byte[1 << 16];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      for (int count; (count = from.getInputStream().read(bytes)) > 0; ) {
        awaitFlow();
        to.getOutputStream().write(bytes, 0, count);
      }
    } catch (IOException | InterruptedException e) {
      // Either side has gone.
    }
    sockets.remove(from);
  }

  private synchronized void awaitFlow() throws InterruptedException {
    while (hung) {
      wait();
    }
  }
}
