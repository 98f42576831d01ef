package org.backshift.estimators.ld2;

/** The numbers of poles and zeros. The natural order is by their sum, then by zeros. */
record Order(int p, int q) implements Comparable<Order> {
  int size() {
    return p + q;
  }

  Order plus(int poles, int zeros) {
    return new Order(p + poles, q + zeros);
  }

  @Override
  public int compareTo(Order other) {
    return size() != other.size()
        ? Integer.compare(size(), other.size())
        : Integer.compare(q, other.q);
  }
}
