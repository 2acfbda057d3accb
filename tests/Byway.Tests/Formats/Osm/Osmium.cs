using System.Diagnostics;

namespace Byway.Tests;

/// <summary>Debian's osmium-tool. Where it is missing its tests are skipped, except in CI, where they fail.</summary>
internal static class Osmium
{
    public static string? ReasonToSkip =>
        Environment.GetEnvironmentVariable("CI") == "true" || GpuTools.IsOnPath("osmium")
            ? null
            : "osmium is not on the PATH";

    public static byte[] Run(params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("osmium", arguments) { RedirectStandardOutput = true })!;
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.ToArray();
    }

    /// <summary>XML in another of osmium's formats.</summary>
    public static byte[] Converted(string xml, string format)
    {
        using var folder = new TempFolder();
        return Run("cat", folder.Write("map.osm", xml), "-f", format);
    }
}

internal sealed class OsmiumTheoryAttribute : TheoryAttribute
{
    public OsmiumTheoryAttribute() => Skip = Osmium.ReasonToSkip;

    public bool NeedsRealData
    {
        get;
        set
        {
            field = value;
            Skip ??= RealData.ReasonToSkip;
        }
    }
}
