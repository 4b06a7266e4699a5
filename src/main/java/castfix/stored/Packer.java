package castfix.stored;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes plain values as bytes, which {@link Unpacker} reads back. */
public final class Packer {
  private ByteBuffer out = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  private ByteBuffer room(int more) {
    if (out.remaining() < more) {
      out =
          ByteBuffer.allocate(2 * (out.position() + more))
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(out.flip());
    }
    return out;
  }

  public Packer flag(boolean flag) {
    room(1).put((byte) (flag ? 1 : 0));
    return this;
  }

  public Packer number(int number) {
    room(Integer.BYTES).putInt(number);
    return this;
  }

  public Packer wide(long number) {
    room(Long.BYTES).putLong(number);
    return this;
  }

  public Packer bytes(byte[] bytes) {
    number(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  public Packer text(String text) {
    return bytes(text.getBytes(StandardCharsets.UTF_8));
  }

  public Packer numbers(int[] numbers) {
    number(numbers.length).room(Integer.BYTES * numbers.length).asIntBuffer().put(numbers);
    out.position(out.position() + Integer.BYTES * numbers.length);
    return this;
  }

  @SuppressWarnings("EnumOrdinal") // Only the build that wrote a cache reads it.
  public Packer choice(Enum<?> constant) {
    return number(constant.ordinal());
  }

  public <T> Packer list(Collection<T> items, Consumer<T> each) {
    number(items.size());
    items.forEach(each);
    return this;
  }

  public byte[] done() {
    return Arrays.copyOf(out.array(), out.position());
  }
}
