package org.backshift.estimators.analysis;

/** How an analysis that applies a model uses what the model remembers of its training data. */
public final class ModelUseOptions {
  /** Whether the rows go on from where the training data ended. */
  public enum Continuation {
    /** As their times show. Rows without times do if they hold no measured output. */
    AUTOMATIC,
    /** They do, even if they have no times to show it. */
    YES,
    /** They are a record of their own. */
    NO
  }

  private final Continuation continuation;
  private final boolean modelColumns;

  private ModelUseOptions(Builder builder) {
    continuation = builder.continuation;
    modelColumns = builder.modelColumns;
  }

  public static ModelUseOptions defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return builder().continuation(continuation).modelColumns(modelColumns);
  }

  public Continuation continuation() {
    return continuation;
  }

  /**
   * Whether the learner's time, group and segment columns serve where none is chosen, and its time
   * step holds for the new rows.
   */
  public boolean modelColumns() {
    return modelColumns;
  }

  /** Holds the defaults. */
  public static final class Builder {
    private Continuation continuation = Continuation.AUTOMATIC;
    private boolean modelColumns = true;

    private Builder() {}

    public Builder continuation(Continuation value) {
      continuation = value;
      return this;
    }

    public Builder modelColumns(boolean value) {
      modelColumns = value;
      return this;
    }

    public ModelUseOptions build() {
      return new ModelUseOptions(this);
    }
  }
}
