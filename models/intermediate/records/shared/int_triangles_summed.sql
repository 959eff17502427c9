{{ summed_triangles('uncapped_losses', 'indemnity') }}
