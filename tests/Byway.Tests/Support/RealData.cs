namespace Byway.Tests;

/// <summary>Real networks, which may not be redistributed and so live in the folder that BYWAY_DATA names.</summary>
internal static class RealData
{
    public static readonly string? Folder = Environment.GetEnvironmentVariable("BYWAY_DATA") is { Length: > 0 } folder
        ? folder
        : null;

    public static string? ReasonToSkip => Folder is null ? "BYWAY_DATA is not set" : null;

    public static string PathOf(string name) => Path.Combine(Folder!, name);
}

/// <summary>A fact that is skipped without <see cref="RealData"/>.</summary>
internal sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = RealData.ReasonToSkip;
}

/// <summary>A theory that is skipped without <see cref="RealData"/>.</summary>
internal sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = RealData.ReasonToSkip;
}
