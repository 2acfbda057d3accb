namespace Byway;

/// <summary>What may fail.</summary>
public enum FailureKind
{
    /// <summary>An edge, in both directions.</summary>
    Edge,

    /// <summary>A node other than the source and the targets, with all its edges.</summary>
    Node,
}
