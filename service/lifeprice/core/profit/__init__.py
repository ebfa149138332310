"""What a policy earns, step by step. The last axis is the step; leading axes are carried along."""
