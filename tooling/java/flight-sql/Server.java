// Serves Arrow Java's Flight SQL example on loopback, and prints the port. Derby's files go to the working folder.
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.arrow.flight.FlightServer;
import org.apache.arrow.flight.FlightStream;
import org.apache.arrow.flight.Location;
import org.apache.arrow.flight.PutResult;
import org.apache.arrow.flight.sql.example.FlightSqlExample;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.dictionary.DictionaryEncoder;

public class Server extends FlightSqlExample {
  Server() {
    super(Location.reuseConnection(), DB_NAME);
  }

  /** An upload to a path is no SQL. It is answered with each value of its first column, which is a dictionary. */
  @Override
  public Runnable acceptPut(CallContext context, FlightStream stream, StreamListener<PutResult> answers) {
    if (stream.getDescriptor().isCommand()) return super.acceptPut(context, stream, answers);
    return () -> {
      while (stream.next()) {
        var indices = stream.getRoot().getVector(0);
        var dictionary = stream.getDictionaryProvider().lookup(indices.getField().getDictionary().getId());
        try (var values = DictionaryEncoder.decode(indices, dictionary)) {
          for (int row = 0; row < values.getValueCount(); row++) answer(answers, values.getObject(row));
        }
      }
      answers.onCompleted();
    };
  }

  private void answer(StreamListener<PutResult> answers, Object value) {
    var text = String.valueOf(value).getBytes(StandardCharsets.UTF_8);
    try (var buffer = rootAllocator.buffer(text.length)) {
      buffer.writeBytes(text);
      answers.onNext(PutResult.metadata(buffer));
    }
  }

  public static void main(String[] args) throws Exception {
    var location = Location.forGrpcInsecure("127.0.0.1", 0);
    var server = FlightServer.builder(new RootAllocator(), location, new Server()).build().start();
    System.out.println(server.getPort());
    // It exits when standard input closes, so as not to outlive a test.
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }
}
