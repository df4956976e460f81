apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [statefulset.yaml, services.yaml]
# The map's name holds a hash of the file, so a change to it rolls the pods.
configMapGenerator:
  - name: cyclestream
    files: [cyclestream.yaml]
images:
  - { name: cyclestream, newName: cyclestream, newTag: 1.1.0 } # newName: where you pushed the image
