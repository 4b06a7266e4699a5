package castfix.stored;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Reads what {@link Packer} wrote. Other bytes make it throw, before it takes much memory. */
public final class Unpacker {
  private final ByteBuffer in;

  public Unpacker(byte[] bytes) {
    this.in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public boolean flag() {
    return in.get() != 0;
  }

  public int number() {
    return in.getInt();
  }

  public long wide() {
    return in.getLong();
  }

  private int count(int bytesEach) {
    int count = number();
    return Objects.checkIndex(count, in.remaining() / bytesEach + 1);
  }

  public byte[] bytes() {
    byte[] bytes = new byte[count(1)];
    in.get(bytes);
    return bytes;
  }

  public String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  public int[] numbers() {
    int[] numbers = new int[count(Integer.BYTES)];
    in.asIntBuffer().get(numbers);
    in.position(in.position() + Integer.BYTES * numbers.length);
    return numbers;
  }

  public <E> E choice(E[] constants) {
    return constants[number()];
  }

  public <T> List<T> list(Supplier<T> each) {
    int count = count(1);
    if (count == 0) {
      return List.of();
    }
    List<T> items = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      items.add(each.get());
    }
    return Collections.unmodifiableList(items);
  }
}
