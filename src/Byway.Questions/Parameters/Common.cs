using Byway.Gpu;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The parameters that say how to work.</summary>
public static class Common
{
    /// <summary>The most threads to use. The answer does not depend on it.</summary>
    public static readonly Parameter<int> Threads = new(
        "threads",
        Syntax.Count("N", least: 1),
        "The most threads to use. Default: one for each core."
    )
    {
        Rank = ParameterRank.Run,
    };

    /// <summary>In seconds. When they have passed, the outcome is <see cref="Outcome.TimeLimit"/>.</summary>
    public static readonly Parameter<Length> TimeLimit = new(
        "time_limit",
        Syntax.Number("SECONDS"),
        "Stop solving after this long, and give what is known by then."
    )
    {
        Rank = ParameterRank.Run,
    };

    /// <summary>Where dense matrices are solved. A device that was asked for is never replaced silently.</summary>
    public static readonly Parameter<ComputeDevice> Device = new(
        "device",
        new Syntax<ComputeDevice>(ParameterKind.Text, "auto|cpu|opencl|cuda", "a device's id") { Parse = FindDevice },
        "Where dense matrices are solved. The question devices lists the choices."
    )
    {
        DefaultText = "auto",
    };

    /// <summary>Known beforehand, it lets a file that cannot be written be refused before the work is done.</summary>
    internal static readonly Parameter<string?> Out = new("out", Syntax.Output, "Write the full result to a file:")
    {
        Rank = ParameterRank.Run,
        IsInLibraries = false,
    };

    /// <summary>Those that every question takes.</summary>
    internal static readonly Parameter[] All = [Out, Threads, TimeLimit];

    /// <summary>Threads and the clock, for a question that has no closures.</summary>
    internal static WorkerPool PoolOf(Request request) =>
        new QueryOptions { Threads = request.Get(Threads), Cancellation = request.Timed }.Pool;

    private static ComputeDevice FindDevice(string id)
    {
        try
        {
            return Devices.Find(id.ToLowerInvariant());
        }
        catch (BywayException absence)
        {
            throw new BywayException($"{Device}: {absence.Wording}");
        }
    }
}
