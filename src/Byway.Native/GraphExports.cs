using System.Runtime.InteropServices;
using Byway.Questions;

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
            var request = new Request(ConvertQuestion.Question, HandleSubject.Of(graph))
            {
                Surface = Call.Surface,
                Cancellation = Handles.OptionalToken(token),
            };
            return new Result(request.With(ConvertQuestion.File, Caller.Text(path, "path")).Run());
        });
}
