package io.cyclestream.http;

import io.cyclestream.series.BadInputException;
import io.javalin.http.Context;
import io.javalin.http.UploadedFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * What a request carries: its whole body, or the one file of a multipart form.
 *
 * @param fileName null unless the body is a form
 */
record Body(@Nullable String fileName, byte[] bytes) {
  /** Reads at most {@code limit} bytes, however the body is framed or compressed. */
  static Body of(Context context, int limit) throws IOException {
    if (context.req().getContentLengthLong() > limit) {
      throw tooLarge(limit);
    }
    if (context.isMultipartFormData()) {
      UploadedFile file = onlyFile(context, limit);
      try (InputStream in = file.content()) {
        return new Body(file.filename(), read(in, limit));
      }
    }
    String encoding = context.header("Content-Encoding");
    if (encoding == null || encoding.equalsIgnoreCase("identity")) {
      return new Body(null, read(context.bodyInputStream(), limit));
    }
    if (!encoding.equalsIgnoreCase("gzip")) {
      throw new Problem(415, "The only Content-Encoding that is read is gzip.");
    }
    try (InputStream in = new GZIPInputStream(context.bodyInputStream())) {
      return new Body(null, read(in, limit));
    } catch (ZipException e) {
      throw new BadInputException("The body is not gzip, as its Content-Encoding says.");
    }
  }

  private static UploadedFile onlyFile(Context context, int limit) {
    List<UploadedFile> files;
    int parts;
    try {
      files = context.uploadedFiles();
      parts = context.req().getParts().size();
    } catch (Exception e) {
      throw new BadInputException(
          "The form is malformed, or larger than " + (limit >> 20) + " MiB.");
    }
    if (files.size() != 1 || parts != 1) {
      throw new BadInputException(
          "A form must hold one file and nothing else. Options go in the query, as in ?transform=log100.");
    }
    return files.get(0);
  }

  private static byte[] read(InputStream in, int limit) throws IOException {
    byte[] bytes = in.readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw tooLarge(limit);
    }
    if (bytes.length == 0) {
      throw new BadInputException("The body is empty. Send a record, JSON Lines or a file.");
    }
    return bytes;
  }

  private static Problem tooLarge(int limit) {
    return new Problem(
        413,
        "The body is over "
            + (limit >> 20)
            + " MiB. Use cyclestream send, or raise http.max-body-mb.");
  }
}
