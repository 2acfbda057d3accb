using Byway.Gpu;

namespace Byway.Cli;

/// <summary>The devices that there are, and why a kind is missing.</summary>
internal sealed class DevicesReport(IReadOnlyList<ComputeDevice> devices, string[] absences) : Report
{
    public override Table Table => new(["device", "name", "gpu", "max_matrix_bytes"], devices.Select(device =>
    {
        var facts = (device as GpuDevice)?.Facts;
        return new Cell[] { device.Id, device.Name, facts?.IsGpu ?? false, facts?.MemoryBytes ?? (long)MemoryLimit.Bytes };
    }));

    public override void WriteText(Page page)
    {
        page.Table(new(["device", "name", "gpu", "largest matrix"], Table.Rows.Select(row => (Cell[])[.. row[..^1], MemoryLimit.Describe(row[^1].Number.ToDouble())])), int.MaxValue);
        Array.ForEach(absences, page.Line);
    }

    public override void WriteJson(JsonOutput json)
    {
        json.Rows("devices", Table);
        json.Field("missing", absences);
    }
}

/// <summary>Whether each device is right in each type, and how fast it is.</summary>
internal sealed class DeviceTrialsReport(List<DeviceTrial> trials) : Report
{
    public override int ExitCode => Failures == 0 ? Byway.Cli.ExitCode.Answered : Byway.Cli.ExitCode.NoAnswer;

    public override Table Table => new(
        ["device", "name", "type", "passed", "problem", "size", "ms", "rate", "checksum", "batch_ms", "batch_rate"],
        trials.Select(trial => new Cell[]
        {
            trial.Device.Id, trial.Device.Name, trial.Element, trial.Problem is null, trial.Problem,
            (Length?)trial.One?.Size, Milliseconds(trial.One), Rate(trial.One), (Length?)trial.One?.Checksum, Milliseconds(trial.Batch), Rate(trial.Batch),
        }));

    private int Failures => trials.Count(trial => trial.Problem is not null);

    public override void WriteText(Page page)
    {
        page.Line(Failures == 0 ? "Every answer was right." : $"{Failures} of {Words.Count(trials.Count, "check")} failed.");
        page.Table(Table, int.MaxValue);
        page.Line($"Rates are 10^9 relaxations a second, transfers included. A batch is {DeviceTrial.BatchCount:N0} graphs of {DeviceTrial.BatchSize} nodes.");
    }

    public override void WriteJson(JsonOutput json) => json.Rows("checks", Table);

    private static Cell Milliseconds(Timing? timing) => timing is null ? default(Cell) : Math.Round(1e3 * timing.Seconds, 2);

    private static Cell Rate(Timing? timing) => timing is null ? default(Cell) : Math.Round(timing.RelaxationsPerSecond / 1e9, 2);
}
