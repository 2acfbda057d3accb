namespace Byway.Formats;

/// <summary>Why a spot in a layer of lines is worth a look.</summary>
internal enum DoubtKind : byte
{
    /// <summary>An end was joined to a line that it does not quite touch.</summary>
    ClosedGap,

    /// <summary>An end comes near a line, and was not joined to it.</summary>
    OpenGap,

    /// <summary>Two lines are drawn on top of each other.</summary>
    Overlap,

    /// <summary>Two lines were joined at a vertex where their heights differ.</summary>
    HeightGap,

    /// <summary>A part of the network that no edge joins to the largest.</summary>
    Island,

    /// <summary>A feature that has no line of any length.</summary>
    LeftOut,
}

/// <param name="Kind">What is doubtful.</param>
/// <param name="Place">Unknown for a feature without a shape.</param>
/// <param name="Feature">The id of the feature there.</param>
/// <param name="Other">That of the second feature, or null.</param>
/// <param name="Metres">Of a gap; else NaN.</param>
internal sealed record Doubt(
    DoubtKind Kind,
    Point Place,
    string Feature,
    string? Other = null,
    double Metres = double.NaN
);
