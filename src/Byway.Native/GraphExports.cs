using System.Runtime.InteropServices;

namespace Byway.Native;

/// <summary>The functions of byway.h that describe and save a graph. See <see cref="Exports"/>.</summary>
internal static unsafe class GraphExports
{
    [UnmanagedCallersOnly(EntryPoint = "byway_graph_describe")]
    public static Status GraphDescribe(nint graph, DescriptionStruct* description, nint* described) =>
        Call.Make(described, () =>
            Description.Of(
                Handles.Get<GraphHandle>(graph),
                Caller.Struct(description, "byway_description", DescriptionStruct.FirstSize)
            )
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_save")]
    public static Status GraphSave(nint graph, byte* path, nint token, nint* result) => Call.Make(result, () =>
        {
            var losses = Handles.Get<GraphHandle>(graph).Save(Caller.Text(path, "path"), Handles.OptionalToken(token));
            return Info.OfLosses(losses);
        });
}
