package org.knime.core.data;

public class DataColumnDomainCreator {
  public DataColumnDomainCreator(DataCell[] values) {}

  public native DataColumnDomain createDomain();
}
