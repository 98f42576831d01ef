package org.knime.core.webui.data;

@SuppressWarnings("UnusedTypeParameter")
public final class ApplyDataService<D> {}
