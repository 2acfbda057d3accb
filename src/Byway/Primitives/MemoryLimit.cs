using System.Globalization;

namespace Byway.Primitives;

/// <summary>How much memory one answer may take: what the machine or container has, less a tenth.</summary>
internal static class MemoryLimit
{
    public static double Bytes { get; } = 0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static string Describe(double bytes)
    {
        string[] units = ["bytes", "kB", "MB", "GB", "TB", "PB"];
        int unit = 0;
        for (; bytes >= 1000 && unit < units.Length - 1; unit++)
            bytes /= 1000;
        return string.Create(CultureInfo.InvariantCulture, $"{bytes:0.#} {units[unit]}");
    }
}
