package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UploadMemoryTest {
  private final UploadMemory memory = new UploadMemory(100);

  @Test
  void anUploadWaitsForOthersButIsRefusedIfItCouldNeverFit() {
    try (UploadMemory.Lease first = memory.lease()) {
      first.require(60);
      assertThat(statusOf(60)).isEqualTo(503);
      assertThat(statusOf(101)).isEqualTo(413);
      assertThat(statusOf(40)).isEqualTo(200);
    }
    assertThat(statusOf(100)).isEqualTo(200);
  }

  private int statusOf(long bytes) {
    try (UploadMemory.Lease lease = memory.lease()) {
      lease.require(bytes);
      return 200;
    } catch (Problem e) {
      return e.status();
    }
  }
}
