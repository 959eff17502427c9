{{ summed_triangles('paid_losses', 'indemnity_paid') }}
