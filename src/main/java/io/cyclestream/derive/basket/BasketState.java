package io.cyclestream.derive.basket;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.nowcast.BasketOutlook.Omission;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored of a basket besides its series. The bytes are a version, and then this record
 * as deflated JSON. So the names of its components, and of theirs, are part of the stored format.
 *
 * @param index null while it has no value
 */
record BasketState(
    RecessionWatch.State recession,
    @Nullable IndexReport index,
    TargetState target,
    List<Omission> omitted) {
  private static final byte VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Reads what {@link #toBytes} gave, or nothing for a new basket.
   *
   * @throws IllegalStateException if the bytes are damaged, or of a newer format
   */
  static BasketState read(byte[] bytes) {
    if (bytes.length == 0) {
      return new BasketState(RecessionWatch.State.NONE, null, TargetState.NONE, List.of());
    }
    if (bytes[0] != VERSION) {
      throw new IllegalStateException(
          "A basket was stored in format " + bytes[0] + ", by a newer release.");
    }
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(bytes, 1, bytes.length - 1))) {
      return JSON.readValue(in, BasketState.class);
    } catch (IOException e) {
      throw new IllegalStateException("A basket's stored state is damaged.", e);
    }
  }

  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(VERSION);
    try (DeflaterOutputStream out = new DeflaterOutputStream(bytes)) {
      JSON.writeValue(out, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** What the API shows of it. */
  ObjectNode report() {
    ObjectNode json = index == null ? JSON.createObjectNode() : JSON.valueToTree(index);
    json.put("recession", recession.firing() != null);
    json.set("omitted", JSON.valueToTree(omitted));
    json.set("nowcasts", JSON.valueToTree(target.moves()));
    json.set("published", JSON.valueToTree(target.published()));
    return json;
  }
}
