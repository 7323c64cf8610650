package org.periastron.cli.upload;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** The body of a request, as multipart/form-data (RFC 7578). Its names need no escaping. */
final class Form {
  private final String boundary = UUID.randomUUID().toString();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  Form field(String name, String value) {
    return part("name=\"" + name + "\"", value.getBytes(StandardCharsets.UTF_8));
  }

  Form file(String name, String fileName, String type, byte[] content) {
    return part(
        "name=\"" + name + "\"; filename=\"" + fileName + "\"\r\nContent-Type: " + type, content);
  }

  /** It takes no more parts after this. */
  HttpRequest.Builder request(String method, URI address) {
    write("--" + boundary + "--\r\n");
    return HttpRequest.newBuilder(address)
        .header("Content-Type", "multipart/form-data; boundary=" + boundary)
        .method(method, HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()));
  }

  private Form part(String heading, byte[] content) {
    write("--" + boundary + "\r\nContent-Disposition: form-data; " + heading + "\r\n\r\n");
    body.writeBytes(content);
    write("\r\n");
    return this;
  }

  private void write(String text) {
    body.writeBytes(text.getBytes(StandardCharsets.UTF_8));
  }
}
