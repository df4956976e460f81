package io.cyclestream.notify;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs messages as the Standard Webhooks specification says, with HMAC-SHA256. */
record WebhookSigner(List<String> secrets, InstantSource clock) {
  static final WebhookSigner NONE = new WebhookSigner(List.of(), InstantSource.system());

  /** The headers of a message. Its id follows from its body, so a repeat has the same one. */
  Map<String, String> headers(byte[] body) {
    if (secrets.isEmpty()) {
      return Map.of();
    }
    String id = "msg_" + UUID.nameUUIDFromBytes(body);
    String time = Long.toString(clock.instant().getEpochSecond());
    StringJoiner signatures = new StringJoiner(" ");
    secrets.forEach(secret -> signatures.add("v1," + sign(secret, id + "." + time + ".", body)));
    return Map.of(
        "webhook-id", id, "webhook-timestamp", time, "webhook-signature", signatures.toString());
  }

  static String sign(String secret, String start, byte[] body) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret), "HmacSHA256"));
      mac.update(start.getBytes(StandardCharsets.UTF_8));
      return Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JVM has HMAC-SHA256", e);
    }
  }

  /** Leaves out the secrets. */
  @Override
  public String toString() {
    return "WebhookSigner";
  }
}
