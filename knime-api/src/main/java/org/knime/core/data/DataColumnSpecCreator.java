package org.knime.core.data;

public final class DataColumnSpecCreator {
  public DataColumnSpecCreator(String name, DataType type) {}

  public native void setDomain(DataColumnDomain domain);

  public native DataColumnSpec createSpec();
}
