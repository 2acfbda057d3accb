namespace Byway.Gis;

/// <summary>A fault in a file. The caller knows the file's name, and adds it.</summary>
/// <param name="cause">With its cure, and without a last full stop.</param>
/// <param name="inner">What a library reported.</param>
internal sealed class GisException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>
    /// True if the fault is in the feature that was being added to the layer, and not in the whole file.
    /// </summary>
    public bool IsOfFeature { get; private init; }

    public static GisException InFeature(string cause, Exception? inner = null) =>
        new(cause, inner) { IsOfFeature = true };

    /// <summary>True for what a library throws at a damaged file, which may be an exception of any kind.</summary>
    public static bool IsDamage(Exception error) =>
        error is not (GisException or OperationCanceledException or OutOfMemoryException)
        && error.GetType().Namespace?.StartsWith(nameof(Byway), StringComparison.Ordinal) != true;
}
