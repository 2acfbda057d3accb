using Byway.Gpu;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The question <c>devices</c>.</summary>
public static class DevicesQuestion
{
    /// <summary>Verifies and times each device.</summary>
    public static readonly Parameter<bool> Check = new(
        "check",
        Syntax.Flag,
        "Verify each device against a plain triple loop, and time it. The command's exit code is 1 if one fails."
    );

    /// <summary>The nodes of the large matrix that is timed.</summary>
    public static readonly Parameter<int> Size = new(
        "size",
        Syntax.Count("N", least: 1, most: 200_000),
        "For a check, the nodes of the large matrix that is timed."
    )
    {
        DefaultText = "2048",
    };

    /// <summary>The number of small matrices that are timed together.</summary>
    public static readonly Parameter<int> BatchCount = new(
        "batch",
        Syntax.Count("N", least: 1, most: 500_000),
        "For a check, the number of matrices of 64 nodes that are timed together."
    )
    {
        DefaultText = "1000",
    };

    /// <summary>The only element type to check.</summary>
    public static readonly Parameter<string> ElementType = new(
        "type",
        Syntax.Choice([.. DeviceTrial.Elements.Select(name => (name, name))]),
        "For a check, only this element type. Default: all four."
    );

    private static readonly Question Trials = new("devices")
    {
        Subject = null,
        ChosenBy = [Check],
        Takes = [Common.Device, Size, BatchCount, ElementType],
        Files = [".csv", ".json"],
        Solve = Try,
    };

    /// <summary>The processor and the GPUs; or only the one that <see cref="Common.Device"/> names.</summary>
    public static readonly Question Question = new(
        "devices",
        "The processor and the GPUs that can solve dense matrices."
    )
    {
        Subject = null,
        Takes = [Common.Device],
        Variants = [Trials],
        Files = [".csv", ".json"],
        Solve = List,
    };

    private static IReadOnlyList<ComputeDevice> Chosen(Request request) =>
        request.Has(Common.Device) ? [request.Get(Common.Device)] : Devices.All;

    private static Answer List(Request request)
    {
        static long Bytes(ComputeDevice device) => (device as GpuDevice)?.Facts.MemoryBytes ?? (long)MemoryLimit.Bytes;

        Table<ComputeDevice> Listed() =>
            new Table<ComputeDevice>(request, Chosen(request))
                .Offer("id", Holds.Text, device => device.Id)
                .Add("device", Holds.Text, device => device.Id)
                .Add("name", Holds.Text, device => device.Name)
                .Add("gpu", Holds.Truth, device => device is GpuDevice { Facts.IsGpu: true });

        string[] absences = request.Has(Common.Device) ? [] : [.. Devices.Absences];
        void Summarise(Summary summary)
        {
            var table = Listed().Add("largest_matrix", Holds.Text, device => MemoryLimit.Describe(Bytes(device)));
            summary.Table(table.ToGrid(), int.MaxValue);
            Array.ForEach(absences, absence => summary.Line(absence));
        }

        return new Answer(request, Outcome.Optimal, () => new PlainReport(Summarise))
            .AddRows("devices", Listed().Add("max_matrix_bytes", Holds.Number, device => Bytes(device)))
            .Add("missing", Holds.Texts, absences);
    }

    private static Answer Try(Request request)
    {
        var trials = new List<DeviceTrial>();
        foreach (var device in Chosen(request))
        {
            foreach (string element in request.Has(ElementType) ? [request.Get(ElementType)] : DeviceTrial.Elements)
            {
                request.Listener?.Stage($"Checking {element} on {device.Id}");
                trials.Add(
                    DeviceTrial.Run(device, element, request.Get(Size), request.Get(BatchCount), Common.PoolOf(request))
                );
            }
        }

        var table = TrialTable(request, trials);
        int failures = trials.Count(trial => trial.Problem is not null);
        void Summarise(Summary summary)
        {
            summary.Line(
                failures == 0
                    ? "Every answer was right."
                    : $"{failures} of {Prose.Count(trials.Count, "check")} failed."
            );
            summary.Table(table.ToGrid(), int.MaxValue);
            summary.Line(
                "Rates are 10^9 relaxations a second. Transfers are included, except in those of the kernels. "
                    + $"A batch is {Prose.Count(request.Get(BatchCount), "graph")} of {DeviceTrial.BatchSize} nodes."
            );
        }

        return new Answer(request, Outcome.Optimal, () => new PlainReport(Summarise))
        {
            FailsCheck = failures > 0,
        }.AddRows("checks", table);
    }

    private static Table<DeviceTrial> TrialTable(Request request, List<DeviceTrial> trials)
    {
        static Cell Milliseconds(Timing? timing) =>
            timing is null ? default(Cell) : Math.Round(1e3 * timing.Seconds, 2);
        static Cell Billions(double? rate) => rate is null ? default(Cell) : Math.Round(rate.Value / 1e9, 2);

        return new Table<DeviceTrial>(request, trials)
            .Add("device", Holds.Text, trial => trial.Device.Id)
            .Add("name", Holds.Text, trial => trial.Device.Name)
            .Add("type", Holds.Text, trial => trial.Element)
            .Add("passed", Holds.Truth, trial => trial.Problem is null)
            .Add("problem", Holds.Text, trial => trial.Problem)
            .Add("size", Holds.Count, trial => trial.One?.Size)
            .Add("ms", Holds.Number, trial => Milliseconds(trial.One))
            .Add("rate", Holds.Number, trial => Billions(trial.One?.Rate))
            .Add("checksum", Holds.Number, trial => (Length?)trial.One?.Checksum)
            .Add("batch_ms", Holds.Number, trial => Milliseconds(trial.Batch))
            .Add("batch_rate", Holds.Number, trial => Billions(trial.Batch?.Rate))
            .Add("kernel_rate", Holds.Number, trial => Billions(trial.One?.KernelRate))
            .Add("batch_kernel_rate", Holds.Number, trial => Billions(trial.Batch?.KernelRate))
            .Add("peak_rate", Holds.Number, trial => Billions(trial.PeakRate));
    }
}
