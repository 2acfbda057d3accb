using System.CommandLine;
using Byway.Gpu;

namespace Byway.Cli;

/// <summary><c>--device</c>, for every command that solves a dense matrix.</summary>
internal sealed class DeviceArgument(string description = "Where dense matrices are solved; byway devices lists the choices. Default: auto.")
{
    public Option<string> Option { get; } = Define.Text("--device", "auto|cpu|opencl|cuda", description);

    /// <summary>A device that is not there is refused, so call this before loading anything.</summary>
    public ComputeDevice Find(Invocation invocation) => IdList.At(Option.Name, () => Devices.Find(invocation.Get(Option)?.ToLowerInvariant() ?? "auto"));
}
