apiVersion: v1
kind: Service
metadata:
  name: lifeprice
spec:
  selector:
    app.kubernetes.io/name: lifeprice
  ports:
    - name: http
      port: 80
      targetPort: http
